//go:build !amd64 || purego

package kernel

func routinesFor(Vectors) routines { return portable }
