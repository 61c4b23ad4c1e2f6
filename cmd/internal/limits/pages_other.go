//go:build !linux

package limits

func preferHugePages(int) bool { return false }
