//go:build !linux

package limits

func measureRoom() Bytes { return unlimited }

// SpareAddressSpace has work to do only on Linux.
func SpareAddressSpace() {}
