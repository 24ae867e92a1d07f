package sppf

import (
	"cmp"
	"slices"

	"nlparse/internal/budget"
	"nlparse/internal/intmap"
	"nlparse/internal/trie"
	"nlparse/pkg/sentence"
)

// A Builder is an engine's scratch forest. It holds every node that the engine
// tried, and Extract copies out those that the root reaches.
type Builder struct {
	Graph
	pending []pendingPack
	cursor  []int32    // by node, during Flush; otherwise all zero
	empties intmap.Map // (label, position) to node

	number []NodeID // by node, during Extract
	order  []NodeID
	path   []visit
}

type pendingPack struct {
	node NodeID
	Pack
}

// noPacks is the packs field of a node that has none yet.
var noPacks = [1]Pack{{Left: ^0}}

// Reset readies the builder for a sentence.
func (b *Builder) Reset(t *trie.Trie, l *sentence.Lattice) {
	b.Trie, b.Lattice = t, l
	b.Nodes = append(b.Nodes[:0], Node{})
	b.pending = b.pending[:0]
	b.arena.reset()
	b.empties.Clear()
}

// Bytes returns the memory that the builder needs, with room to extract.
func (b *Builder) Bytes() int {
	return b.Graph.Bytes() + len(b.Nodes)*(nodeBytes+8) + len(b.pending)*2*(packBytes+4) + b.empties.Bytes()
}

// Next returns the ID that the next node will get.
func (b *Builder) Next() NodeID { return NodeID(len(b.Nodes)) }

// Add adds a node with one pack.
func (b *Builder) Add(label trie.ID, from, to int32, p Pack) NodeID {
	if len(b.Nodes) == cap(b.Nodes) {
		b.grow()
	}
	b.Nodes = append(b.Nodes, Node{label, from, to, [1]Pack{p}})
	return NodeID(len(b.Nodes) - 1)
}

// grow doubles, where append would add a quarter and copy four times as much.
func (b *Builder) grow() { b.Nodes = append(make([]Node, 0, 2*cap(b.Nodes)), b.Nodes...) }

// AddBare adds a node whose packs come later.
func (b *Builder) AddBare(label trie.ID, from, to int32) NodeID {
	return b.Add(label, from, to, noPacks[0])
}

// AddPack gives a node another pack, which Packs shows after the next Flush.
func (b *Builder) AddPack(id NodeID, p Pack) { b.pending = append(b.pending, pendingPack{id, p}) }

// SetPacks replaces the packs of a node with a copy of packs.
func (b *Builder) SetPacks(id NodeID, packs []Pack) { copy(b.resize(id, int32(len(packs))), packs) }

func (g *Graph) resize(id NodeID, count int32) []Pack {
	g.Nodes[id].packs[0] = Pack{}
	if count != 1 {
		g.Nodes[id].packs[0] = Pack{^count, g.arena.alloc(count)}
	}
	return g.Packs(id)
}

// Flush moves the packs of each node side by side, by a counting sort.
func (b *Builder) Flush() {
	if len(b.pending) == 0 {
		return
	}
	b.cursor = append(b.cursor, make([]int32, max(0, len(b.Nodes)-len(b.cursor)))...)
	for _, p := range b.pending {
		b.cursor[p.node]--
	}
	for _, p := range b.pending {
		left := b.cursor[p.node]
		if left < 0 { // the node's first: make room for all
			left = -left
			old, only := b.Packs(p.node), b.Nodes[p.node].packs
			if len(old) == 1 {
				old = only[:]
			}
			copy(b.resize(p.node, int32(len(old))+left), old)
		}
		packs := b.Packs(p.node)
		packs[len(packs)-int(left)] = p.Pack
		b.cursor[p.node] = left - 1
	}
	b.pending = b.pending[:0]
}

// EmptyPrefix returns the node of an all-nullable prefix over no words.
func (b *Builder) EmptyPrefix(id trie.ID, position int32) NodeID {
	if id < b.Trie.Roots {
		return None
	}
	return b.Empty(id, position)
}

// Empty returns the node of a nullable nonterminal or prefix over no words. All
// the ways to derive nothing follow from the grammar alone, so Extract adds the
// packs, and only to the nodes that it reaches.
func (b *Builder) Empty(label trie.ID, position int32) NodeID {
	id, added := b.empties.Intern(label, position, b.Next())
	if added {
		b.AddBare(label, position, position)
	}
	return id
}

func (b *Builder) expandEmpty(id NodeID) {
	n := b.Nodes[id]
	if !b.IsConstituent(id) {
		p := b.Trie.Prefixes[n.Label]
		b.SetPacks(id, []Pack{{b.EmptyPrefix(p.Parent, n.From), b.Empty(trie.ID(p.Last), n.From)}})
		return
	}
	var packs []Pack
	for todo := []trie.ID{n.Label}; len(todo) > 0; todo = todo[1:] {
		if b.Trie.Prefixes[todo[0]].Rule != trie.NoRule {
			packs = append(packs, Pack{Left: b.EmptyPrefix(todo[0], n.From)})
		}
		for _, child := range b.Trie.Children(todo[0]) {
			if b.Trie.Empty[child] {
				todo = append(todo, child)
			}
		}
	}
	b.SetPacks(id, packs)
}

type visit struct {
	node NodeID
	next int32 // twice the index of the next pack, plus one for its right child
}

// Extract returns the graph below root. It calls expand, if there is one, on
// each node before it looks at the node's packs, so that an engine can put off
// work until it is known to be needed.
func (b *Builder) Extract(root NodeID, meter *budget.Meter, expand func(NodeID) error) (*Graph, error) {
	b.Flush()
	return b.extract(root, meter, func(id NodeID) error {
		if n := &b.Nodes[id]; n.From == n.To {
			b.expandEmpty(id)
		} else if expand != nil {
			if err := expand(id); err != nil {
				return err
			}
		}
		b.sortPacks(id)
		return nil
	})
}

func (b *Builder) sortPacks(id NodeID) {
	switch packs := b.Packs(id); {
	case len(packs) < 2:
	case b.IsConstituent(id):
		slices.SortFunc(packs, func(p, q Pack) int { return cmp.Compare(b.Rule(id, p), b.Rule(id, q)) })
	default:
		slices.SortFunc(packs, func(p, q Pack) int { return cmp.Compare(b.Split(id, p), b.Split(id, q)) })
	}
}

// extract numbers the nodes below root depth first, and copies them.
func (b *Builder) extract(root NodeID, meter *budget.Meter, prepare func(NodeID) error) (*Graph, error) {
	const unseen, open = 0, -1
	g := &Graph{Trie: b.Trie, Lattice: b.Lattice}
	b.number, b.order, b.path = b.number[:0], append(b.order[:0], None), b.path[:0]
	shared := int32(0) // packs that are not stored in their nodes
	for next := root; ; {
		if next != None {
			if err := prepare(next); err != nil {
				return nil, err
			}
			if meter.Due(len(b.Packs(next))) {
				if err := meter.Check(b.Bytes()); err != nil {
					return nil, err
				}
			}
			if more := len(b.Nodes) - len(b.number); more > 0 {
				b.number = append(b.number, make([]NodeID, more)...)
			}
			b.number[next], b.path = open, append(b.path, visit{node: next})
		}
		top := &b.path[len(b.path)-1]
		packs := b.Packs(top.node)
		for next = None; next == None && int(top.next) < 2*len(packs); top.next++ {
			child := packs[top.next/2].Left
			if top.next%2 == 1 {
				child = packs[top.next/2].Right
			}
			if state := b.number[child]; state == unseen {
				next = child
			} else if state == open {
				g.Cyclic = true
			}
		}
		if next != None {
			continue
		}
		b.number[top.node], b.order = NodeID(len(b.order)), append(b.order, top.node)
		if len(packs) > 1 {
			shared += int32(len(packs))
		}
		if b.path = b.path[:len(b.path)-1]; len(b.path) == 0 {
			b.copyTo(g, shared)
			return g, nil
		}
	}
}

// copyTo fills g with the nodes in b.order. A large arena is handed over, not copied.
func (b *Builder) copyTo(g *Graph, shared int32) {
	handOver := shared > pageSize
	if handOver {
		g.arena = b.arena
	} else {
		g.arena.addBlock(shared)
	}
	g.Nodes = make([]Node, len(b.order))
	for i, id := range b.order {
		g.Nodes[i] = b.Nodes[id]
		from := b.Packs(id)
		to := from
		if !handOver || len(from) == 1 {
			to = g.resize(NodeID(i), int32(len(from)))
		}
		for k, p := range from {
			to[k] = Pack{b.number[p.Left], b.number[p.Right]}
		}
	}
	if handOver {
		b.arena = arena{}
	}
}
