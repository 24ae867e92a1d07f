// Command nlparse parses natural language with any context-free grammar.
package main

import (
	"os"

	"nlparse/cmd"
)

func main() { os.Exit(cmd.Main()) }
