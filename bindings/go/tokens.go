//go:build cgo

package editkit

import "fmt"

// NewTokens makes a comparer of slices of any type, for the caller to close. A symbol is an element,
// and two are the same if they are ==.
//
// Each call numbers the elements anew, so whatever needs lasting numbers gives [ErrUnsupported]: a
// [List], and costs for single symbols. For those there is [Vocabulary]. Scorers that split words
// give that error too.
func NewTokens[E comparable](options Options) (*Comparer[[]E], error) {
	if options.pricesSymbols() {
		return nil, needsVocabulary("costs for single symbols")
	}
	if options.Scorer.splitsWords() {
		return nil, fmt.Errorf("%w: tokens cannot be split into words", ErrUnsupported)
	}
	c, err := newComparer[[]E](options, U32)
	if err != nil {
		return nil, err
	}
	c.numberer = func() func([]E) units {
		var vocabulary Vocabulary[E]
		return func(tokens []E) units { return view(vocabulary.IDs(tokens)) }
	}
	return c, nil
}

func needsVocabulary(what string) error {
	return fmt.Errorf("%w: %s of tokens: number them with a Vocabulary", ErrUnsupported, what)
}

// Vocabulary numbers tokens from 0, so that two get one id just if they are ==. The ids are texts for
// a Comparer[[]uint32], or the groups of a join. It keeps each token that it has seen. The zero value
// is ready to use, by one goroutine at a time.
type Vocabulary[E comparable] struct {
	ids map[E]uint32
}

// ID is the id of a token.
func (v *Vocabulary[E]) ID(token E) uint32 {
	id, known := v.ids[token]
	if !known {
		if v.ids == nil {
			v.ids = map[E]uint32{}
		}
		id = uint32(len(v.ids))
		v.ids[token] = id
	}
	return id
}

// IDs is the id of each token.
func (v *Vocabulary[E]) IDs(tokens []E) []uint32 {
	ids := make([]uint32, len(tokens))
	for i, token := range tokens {
		ids[i] = v.ID(token)
	}
	return ids
}
