package treebank

import (
	"strings"

	"nlparse/pkg/forest"
)

// Root is the label of every clean tree.
const Root = "ROOT"

// Clean returns a copy of a tree under Root, without function tags, traces, and
// the constituents that hold only traces. It is nil if no word is left.
func Clean(t *forest.Tree) *forest.Tree {
	if t = prune(t); t == nil {
		return nil
	} else if t.Label != "" && t.Label != Root && t.Label != "TOP" {
		return &forest.Tree{Label: Root, Children: []*forest.Tree{t}}
	}
	t.Label = Root
	return t
}

func prune(t *forest.Tree) *forest.Tree {
	if t.Leaf {
		return t
	}
	pruned := &forest.Tree{Label: category(t.Label)}
	for _, child := range t.Children {
		if child = prune(child); child != nil {
			pruned.Children = append(pruned.Children, child)
		}
	}
	if len(pruned.Children) == 0 || t.Label == "-NONE-" {
		return nil
	}
	return pruned
}

// category cuts NP-SBJ-1 and NP=2 down to NP, and leaves -LRB- whole.
func category(label string) string {
	if at := strings.IndexAny(label, "-="); at > 0 {
		return label[:at]
	}
	return label
}

// IsTag reports whether a node is a part of speech over its word.
func IsTag(t *forest.Tree) bool { return len(t.Children) == 1 && t.Children[0].Leaf }

// Words returns a tree's words and the tag of each. A word with no tag is its own.
func Words(t *forest.Tree) (words, tags []string) {
	var above *forest.Tree
	for node, down := range t.Walk() {
		if down && node.Leaf {
			if words, tags = append(words, node.Label), append(tags, node.Label); IsTag(above) && above.Children[0] == node {
				tags[len(tags)-1] = above.Label
			}
		}
		above = node
	}
	return words, tags
}
