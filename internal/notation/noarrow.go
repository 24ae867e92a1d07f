package notation

// The notation without arrows: the first symbol of a line is its left side.

import "slices"

func (f *File) readNoArrow(lines []line, guessed bool) {
	for _, l := range lines {
		tokens := lexer{file: f, lenient: true}.appendTokens(nil, l.unnumbered(), false)
		if len(tokens) < 2 || tokens[0].Form == Quoted || tokens[0].Form == bar {
			f.Say(Error, l.offset, "expected a rule such as S -> NP VP, or S NP VP without the arrow")
			continue
		}
		head, rest := tokens[0], tokens[1:]
		if guessed && slices.Contains([]string{"=", ":", ">", ":-"}, rest[0].Text) && len(f.Rules) == 0 {
			f.Say(Error, rest[0].Offset, "%s is not read as an arrow; write -> between the two sides", rest[0].Text)
		}
		for more := true; more; {
			end := slices.IndexFunc(rest, func(t Token) bool { return t.Form == bar })
			if more = end >= 0; !more {
				end = len(rest)
			}
			f.Rules = append(f.Rules, Rule{LHS: head, RHS: rest[:end:end], Line: l.number, offset: l.offset})
			rest = rest[min(end+1, len(rest)):]
		}
	}
	if guessed && !f.rulesConnect() {
		*f = File{}
		f.Say(Error, Whole, "this seems to be plain text, not a grammar: no line has an arrow, as in S -> NP VP (--notation no-arrow reads it anyway)")
		return
	}
	f.takeWeights()
	if guessed {
		f.Say(Note, Whole, "no line has an arrow, so the first symbol of each is read as its left side; --notation changes this")
	}
}

// rulesConnect tells rules from sentences: most left sides are used on the right.
func (f *File) rulesConnect() bool {
	defined := f.defined()
	used := countUsed(f.Rules, defined)
	return used > 0 && 3*used >= 2*(len(defined)-1)
}
