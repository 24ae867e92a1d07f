// Package memo keeps bit sets that follow from a grammar alone and are computed
// on first use, for any number of goroutines.
package memo

import (
	"sync/atomic"

	"nlparse/internal/bitset"
)

// maxBytes bounds one table. Past it, sets are computed anew on each use.
const maxBytes = 128 << 20

// Sets is a table of lazily computed sets.
type Sets struct {
	sets    []atomic.Pointer[bitset.Set]
	compute func(key int32) bitset.Set
	bytes   atomic.Int64
}

// New returns a table for the keys 0 to n-1.
func New(n int, compute func(key int32) bitset.Set) *Sets {
	return &Sets{sets: make([]atomic.Pointer[bitset.Set], n), compute: compute}
}

// At returns the set for a key. Callers must not change it.
func (m *Sets) At(key int32) bitset.Set {
	if set := m.sets[key].Load(); set != nil {
		return *set
	}
	return m.fill(key)
}

func (m *Sets) fill(key int32) bitset.Set {
	set := m.compute(key)
	if m.bytes.Add(8*int64(len(set))) <= maxBytes {
		m.sets[key].Store(&set)
	}
	return set
}
