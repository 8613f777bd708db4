// Package release holds the project to what its releases promised. Its tests
// need no history: each promise is a checked-in text.
//
// testdata/examples has a package for each release that brought new Go examples, with their
// code as another module would write it. Each must still compile. A file of examples that
// has not changed since its release needs no copy, only a line in unchangedExamples.
//
// testdata/transcripts has a folder for each release, with command lines and the
// standard output and exit code that the release gave for each. They run on the
// files of testdata/files. Help, the version, times and costs may change, so a
// transcript keeps only the parts of them that may not. To add a release, write
// command lines for what is new in it, and let its binary fill in the rest:
//
//	go test ./internal/release -run Transcripts/VERSION -binary PATH -record
//
// What is recorded of a past release changes only to correct a wrong result, or
// when a command line that it refused is given a meaning. Where the changelog has a
// break, the command line takes its upgrade step, and must then give what was recorded.
package release
