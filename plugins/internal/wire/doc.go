// Package wire is the Go code that protoc makes from the plug-in protocol. It needs protoc-gen-go and
// protoc-gen-go-grpc on the PATH.
package wire

//go:generate protoc -I ../../proto --go_out=paths=source_relative:. --go-grpc_out=paths=source_relative:. orar.proto
