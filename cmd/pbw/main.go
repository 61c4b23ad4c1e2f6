// Pbw runs scripts of homological algebra over PBW algebras. See "pbw help".
package main

import (
	"os"

	"pbwkit/cmd/internal/command"
)

// version is set by a release build, with -ldflags "-X main.version=v1.2.3".
var version string

func main() { os.Exit(command.Main(version)) }
