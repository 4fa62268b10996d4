// Package apicheck is a test that keeps the promise of compatibility. api.txt has a line for each exported Go name
// and for each part of the plug-in protocol, and the test fails if one is gone or has changed. It also fails on a new
// one, so that nothing is promised by accident. To add those to the list:
//
//	go test ./cmd/internal/apicheck -add
package apicheck
