//go:build !windows

package access

// makePrivate has nothing to add to the modes that the folder and the key file are made with.
func makePrivate(string) error { return nil }
