//go:build !linux

package limits

func preferHugePages(int) {}
