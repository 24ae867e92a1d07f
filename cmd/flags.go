package cmd

// Kinds of flag that check their values as they are parsed.

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// A choice is a flag that takes one of a few names.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "NAME" }

func (c choice) Set(name string) error {
	if !slices.Contains(c.allowed, name) {
		return errors.New("choose from " + strings.Join(c.allowed, ", "))
	}
	*c.value = name
	return nil
}

// addChoice adds a flag whose default is what value holds now.
func addChoice(c *cobra.Command, value *string, name, short, usage string, allowed ...string) {
	c.Flags().VarP(choice{value, allowed}, name, short, usage+": "+strings.Join(allowed, ", "))
	_ = c.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp))
}

// A number is a flag that takes a whole number with a lower bound.
type number struct {
	value *int
	least int
}

func (n number) String() string { return strconv.Itoa(max(*n.value, 0)) }
func (n number) Type() string   { return "N" }

func (n number) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil || value < n.least {
		return fmt.Errorf("expected a whole number, at least %d", n.least)
	}
	*n.value = value
	return nil
}

// A size is a flag that takes a number of bytes, such as 256MiB or 2G.
type size struct {
	bytes int64
	text  string
}

func (s *size) String() string { return s.text }
func (s *size) Type() string   { return "SIZE" }

func (s *size) Set(text string) error {
	match := regexp.MustCompile(`^([0-9]+(?:\.[0-9]+)?) ?(?:([kmgt])(i?))?(b?)$`).FindStringSubmatch(strings.ToLower(text))
	if match == nil {
		return errors.New("expected a size such as 256MiB or 2GB")
	}
	bytes, _ := strconv.ParseFloat(match[1], 64)
	base := 1024.0
	if match[3] == "" && match[4] == "b" {
		base = 1000
	}
	if match[2] != "" {
		bytes *= math.Pow(base, float64(1+strings.Index("kmgt", match[2])))
	}
	if bytes < 1 || bytes < 1<<16 && match[2]+match[4] == "" {
		return errors.New("expected a size above zero, with a unit, such as 256MiB")
	}
	*s = size{int64(min(bytes, 1<<50)), text}
	return nil
}

// A period is a flag that takes a length of time. Zero is none.
type period time.Duration

func (p *period) Type() string { return "TIME" }

func (p *period) String() string {
	if *p == 0 {
		return ""
	}
	return time.Duration(*p).String()
}

func (p *period) Set(text string) error {
	d, err := time.ParseDuration(text)
	if *p = period(d); err != nil || d < 0 {
		return errors.New("expected a time with a unit, such as 3s or 500ms")
	}
	return nil
}

// noArgs is cobra.NoArgs with a message that fits a command without subcommands.
func noArgs(c *cobra.Command, args []string) error {
	if len(args) > 0 {
		return usagef("%s takes no argument, but got %q; name the grammar with -g", c.Name(), args[0])
	}
	return nil
}

// usageArgs makes the complaints of a cobra check usage errors.
func usageArgs(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if err := check(c, args); err != nil {
			return usageError{err}
		}
		return nil
	}
}

// exclusive returns an error if more than one of the flags is set.
func exclusive(c *cobra.Command, names ...string) error {
	set := slices.DeleteFunc(names, func(name string) bool { return !c.Flags().Changed(name) })
	if len(set) > 1 {
		return usagef("--%s and --%s cannot be used together", set[0], set[1])
	}
	return nil
}
