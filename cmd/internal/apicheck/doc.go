// Package apicheck is for the tests that keep the promise of compatibility. Each compares what Orar offers with a list:
//
//   - api.txt, here, has the exported Go names and the plug-in protocol
//   - cmd/orar/testdata/promised.txt has the flags, settings, JSON fields, result files and their columns
//   - cmd/internal/web/testdata/promised.txt has the routes and their fields
//
// A test fails if a line is gone or has changed. It also fails on a new one, so that nothing is promised by accident.
// To add those to the lists:
//
//	go test ./cmd/internal/apicheck ./cmd/orar ./cmd/internal/web -run AsPromised -add
package apicheck
