// Package tally counts the trees below each node of an acyclic forest: in
// machine words first, and in big numbers only where those overflow.
package tally

import (
	"math"
	"math/big"
	"math/bits"

	"nlparse/internal/budget"
	"nlparse/internal/sppf"
)

const overflow = math.MaxUint64

// Counts holds a number of trees for each node.
type Counts struct {
	graph *sppf.Graph
	small []uint64
	large []*big.Int // where small overflowed, once Complete has run
}

// Saturated counts in machine words, which stick at their largest value.
func Saturated(g *sppf.Graph) Counts {
	small := make([]uint64, len(g.Nodes))
	small[sppf.None] = 1
	for id := sppf.NodeID(1); int(id) < len(small); id++ {
		var sum uint64
		for _, p := range g.Packs(id) {
			high, product := bits.Mul64(small[p.Left], small[p.Right])
			var carry uint64
			if sum, carry = bits.Add64(sum, product, 0); high|carry != 0 {
				sum = overflow
				break
			}
		}
		small[id] = sum
	}
	return Counts{graph: g, small: small}
}

// Small returns a node's count as a machine word, and whether that is exact.
func (c *Counts) Small(id sppf.NodeID) (count uint64, exact bool) {
	return c.small[id], c.small[id] != overflow
}

// At returns a node's count, which callers must not change, using scratch if it
// is small. Before Complete, a count that overflowed is the largest word.
func (c *Counts) At(id sppf.NodeID, scratch *big.Int) *big.Int {
	if c.large != nil && c.large[id] != nil {
		return c.large[id]
	}
	return scratch.SetUint64(c.small[id])
}

// Complete makes every count exact.
func (c *Counts) Complete(meter *budget.Meter) error {
	if _, exact := c.Small(c.graph.Root()); exact || c.large != nil {
		return nil
	}
	return c.recount(meter, nil)
}

// Total returns the exact count of the root. It lets go of each number after
// its last use: a million words can have counts of a million bits each.
func (c *Counts) Total(meter *budget.Meter) (*big.Int, error) {
	lastUse := make([]sppf.NodeID, len(c.small))
	for id := range sppf.NodeID(len(c.small)) {
		for _, p := range c.graph.Packs(id) {
			lastUse[p.Left], lastUse[p.Right] = id, id
		}
	}
	if err := c.recount(meter, lastUse); err != nil {
		return nil, err
	}
	total := c.At(c.graph.Root(), new(big.Int))
	c.large = nil
	return total, nil
}

func (c *Counts) recount(meter *budget.Meter, lastUse []sppf.NodeID) error {
	c.large = make([]*big.Int, len(c.small))
	held := c.graph.Bytes() + 20*len(c.small)
	var left, right, product, sum big.Int
	for id := range sppf.NodeID(len(c.small)) {
		if c.small[id] != overflow {
			continue
		}
		packs := c.graph.Packs(id)
		sum.SetUint64(0)
		for _, p := range packs {
			sum.Add(&sum, product.Mul(c.At(p.Left, &left), c.At(p.Right, &right)))
		}
		c.large[id] = new(big.Int).Set(&sum)
		held += size(&sum)
		for _, p := range packs {
			for _, child := range [...]sppf.NodeID{p.Left, p.Right} {
				if lastUse != nil && lastUse[child] == id && c.large[child] != nil {
					held -= size(c.large[child])
					c.large[child] = nil
				}
			}
		}
		if err := meter.Step(len(packs)*len(sum.Bits()), held); err != nil {
			c.large = nil
			return err
		}
	}
	return nil
}

func size(n *big.Int) int { return 64 + 8*len(n.Bits()) }
