package editkit

// #include "watch.h"
import "C"

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Metric is the edits that are allowed.
type Metric uint32

const (
	// Levenshtein allows insertions, deletions and substitutions.
	Levenshtein Metric = C.EDITKIT_METRIC_LEVENSHTEIN
	// OSA also allows swaps of neighbours; no symbol is edited twice. CA to ABC is 3.
	OSA Metric = C.EDITKIT_METRIC_OSA
	// Damerau allows unrestricted swaps. CA to ABC is 2.
	Damerau Metric = C.EDITKIT_METRIC_DAMERAU
	// Indel allows insertions and deletions only.
	Indel Metric = C.EDITKIT_METRIC_INDEL
	// Hamming allows substitutions only, on texts of equal length.
	Hamming Metric = C.EDITKIT_METRIC_HAMMING
)

// Encoding says what counts as one symbol. Its zero value is UTF8, UTF16 or U32, whichever fits the
// type of the texts.
type Encoding uint32

const (
	// UTF8 is for string and []byte. A symbol is a code point.
	UTF8 Encoding = 1 + C.EDITKIT_ENCODING_UTF8
	// Bytes is for string and []byte. A symbol is a byte.
	Bytes Encoding = 1 + C.EDITKIT_ENCODING_BYTES
	// UTF16 is for []uint16. A symbol is a code point, or a lone surrogate.
	UTF16 Encoding = 1 + C.EDITKIT_ENCODING_UTF16
	// U16 is for []uint16. A symbol is one element.
	U16 Encoding = 1 + C.EDITKIT_ENCODING_U16
	// U32 is for []rune and []uint32. A symbol is one element, such as the id of a word or a line.
	U32 Encoding = 1 + C.EDITKIT_ENCODING_U32
)

func (e Encoding) unitSize() int {
	switch e {
	case UTF8, Bytes:
		return 1
	case UTF16, U16:
		return 2
	case U32:
		return 4
	default:
		return 0
	}
}

// TextRules are ways to read UTF8 and UTF16 texts. Join them with |.
type TextRules uint32

const (
	// NFC makes canonically equivalent texts equal.
	NFC TextRules = C.EDITKIT_TEXT_NFC
	// NFKC does that for full-width forms, ligatures and the like too.
	NFKC TextRules = C.EDITKIT_TEXT_NFKC
	// IgnoreCase is full Unicode case folding, with no locale.
	IgnoreCase TextRules = C.EDITKIT_TEXT_IGNORE_CASE
	// IgnoreAccents drops accents.
	IgnoreAccents TextRules = C.EDITKIT_TEXT_IGNORE_ACCENTS
	// Graphemes makes each extended grapheme cluster a symbol.
	Graphemes TextRules = C.EDITKIT_TEXT_GRAPHEMES
	// Words makes each run of non-space a symbol.
	Words TextRules = C.EDITKIT_TEXT_WORDS
	// AllowInvalid makes each byte that is not UTF-8 a symbol equal only to that byte.
	AllowInvalid TextRules = C.EDITKIT_TEXT_ALLOW_INVALID
	// IgnoreInvisible drops soft hyphens, zero-width spaces, byte-order and direction marks.
	IgnoreInvisible TextRules = C.EDITKIT_TEXT_IGNORE_INVISIBLE
	// IgnorePunctuation drops an apostrophe between letters, and makes one space of other punctuation.
	IgnorePunctuation TextRules = C.EDITKIT_TEXT_IGNORE_PUNCTUATION
	// CJKWords is as Words, and each Han ideograph and kana is a word by itself.
	CJKWords TextRules = C.EDITKIT_TEXT_CJK_WORDS
	// Turkic, with IgnoreCase, folds I to dotless i, and dotted I to i.
	Turkic TextRules = C.EDITKIT_TEXT_TURKIC
)

// Costs is the cost of each kind of edit. A field left at 0 makes that edit free. The cost of an
// edit that the metric lacks is ignored.
type Costs struct {
	Insert, Delete, Substitute, Transpose uint32
}

// GapOpen is what each run of insertions, and each run of deletions, costs beside its symbols.
type GapOpen struct {
	Insert, Delete uint32
}

// Span is the stretch of b that a is turned into. The rest of b is free, and the cheapest stretch counts.
type Span uint32

const (
	// Whole is all of b.
	Whole Span = C.EDITKIT_SPAN_WHOLE
	// Prefix is a stretch that starts where b does: completion of what was typed.
	Prefix Span = C.EDITKIT_SPAN_PREFIX
	// Suffix is a stretch that ends where b does.
	Suffix Span = C.EDITKIT_SPAN_SUFFIX
	// Inside is any stretch.
	Inside Span = C.EDITKIT_SPAN_INSIDE
)

// Keyboard gives a cost of its own to substituting a neighbouring key.
type Keyboard struct {
	// The keys of each row, top first; none means QWERTY. Each row lies half a key to the right of
	// the one above. A space is a place with no key, and an empty row separates layers.
	Rows []string
	Cost uint32
}

// AllCores, as [Options.Threads], means one thread for each core.
const AllCores = -1

// Options are the settings of a [Comparer]. The zero value is Levenshtein over code points, with all
// costs 1, on one thread. A combination that has no exact answer is refused by the call that uses it.
type Options struct {
	Metric    Metric
	Encoding  Encoding
	TextRules TextRules
	Costs     *Costs // If nil, every edit costs 1.
	Keyboard  *Keyboard

	// Costs for single symbols, which win over Costs and Keyboard. A symbol is a code point, byte,
	// unit or id, as it is after the text rules. A pair holds in one direction only: {from, to} for
	// a substitution, and the two symbols in their order in a for a swap.
	InsertCosts, DeleteCosts        map[rune]uint32
	SubstituteCosts, TransposeCosts map[[2]rune]uint32

	Threads   int // The most that a call on lists may use, or AllCores. 0 means 1.
	MaxLength int // The largest len of a text that a call accepts. 0 means 2^30.

	// Progress is told about ten times a second how much of a long call is done. The call waits
	// for it. An error or a panic ends the call and reaches its caller unchanged.
	Progress func(done, total int) error

	// IUPAC makes substitution free between nucleotide codes that share a base, in either case.
	// SubstituteCosts win over it.
	IUPAC bool

	GapOpen GapOpen
	Span    Span
	Scorer  Scorer

	// PrefixWeight is what each symbol of a common prefix is worth to JaroWinkler, up to 0.25.
	// 0 means 0.1; the scorer without that weight is Jaro.
	PrefixWeight float64
}

func (o *Options) pricesSymbols() bool {
	entries := len(o.InsertCosts) + len(o.DeleteCosts) + len(o.SubstituteCosts) + len(o.TransposeCosts)
	return entries > 0 || o.Keyboard != nil || o.IUPAC
}

// check refuses what would be lost on the way to C, or make C read past the end of a text.
func (o *Options) check(natural Encoding) error {
	switch {
	case o.Encoding.unitSize() != natural.unitSize():
		return fmt.Errorf("%w: the encoding does not fit the type of the texts", ErrInvalidArgument)
	case o.Threads < AllCores || o.Threads > math.MaxUint32:
		return fmt.Errorf("%w: Threads is %d", ErrInvalidArgument, o.Threads)
	case o.MaxLength < 0:
		return fmt.Errorf("%w: MaxLength is %d", ErrInvalidArgument, o.MaxLength)
	default:
		return nil
	}
}

// apply sets up a config, and returns the first failure.
func (o *Options) apply(config *C.editkit_config) (err error) {
	type u32 = C.uint32_t
	set := func(field string, status C.editkit_status) {
		if err == nil && status != C.EDITKIT_OK {
			err = fmt.Errorf("%w: %s", Status(status), field)
		}
	}
	set("Metric", C.editkit_config_set_metric(config, u32(o.Metric)))
	set("Encoding", C.editkit_config_set_encoding(config, u32(o.Encoding-1)))
	set("TextRules", C.editkit_config_set_text_rules(config, u32(o.TextRules)))
	if costs := o.Costs; costs != nil {
		set("Costs", C.editkit_config_set_costs(config,
			u32(costs.Insert), u32(costs.Delete), u32(costs.Substitute), u32(costs.Transpose)))
	}
	if keyboard := o.Keyboard; keyboard != nil {
		rows := view(strings.Join(keyboard.Rows, "\n"))
		if rows.len == 0 {
			rows.data = nil
		}
		set("Keyboard",
			C.editkit_config_set_keyboard_costs(config, rows.data, rows.len, u32(keyboard.Cost)))
	}
	if o.IUPAC {
		set("IUPAC", C.editkit_config_set_iupac_costs(config))
	}
	for symbol, cost := range o.InsertCosts {
		set("InsertCosts", C.editkit_config_set_insert_cost(config, u32(symbol), u32(cost)))
	}
	for symbol, cost := range o.DeleteCosts {
		set("DeleteCosts", C.editkit_config_set_delete_cost(config, u32(symbol), u32(cost)))
	}
	for pair, cost := range o.SubstituteCosts {
		set("SubstituteCosts",
			C.editkit_config_set_substitute_cost(config, u32(pair[0]), u32(pair[1]), u32(cost)))
	}
	for pair, cost := range o.TransposeCosts {
		set("TransposeCosts",
			C.editkit_config_set_transpose_cost(config, u32(pair[0]), u32(pair[1]), u32(cost)))
	}
	set("GapOpen", C.editkit_config_set_gap_open(config, u32(o.GapOpen.Insert), u32(o.GapOpen.Delete)))
	set("Span", C.editkit_config_set_span(config, u32(o.Span)))
	set("Scorer", C.editkit_config_set_scorer(config, u32(o.Scorer)))
	set("Scorer", C.editkit_config_set_counting_items(config, 1))
	if o.PrefixWeight != 0 {
		set("PrefixWeight", C.editkit_config_set_prefix_weight(config, C.double(o.PrefixWeight)))
	}
	// C takes 0 for all cores.
	set("Threads", C.editkit_config_set_threads(config, u32(max(cmp.Or(o.Threads, 1), 0))))
	if o.MaxLength != 0 {
		set("MaxLength", C.editkit_config_set_max_length(config, C.size_t(o.MaxLength)))
	}
	set("Progress",
		C.editkit_config_set_progress(config, C.editkit_progress_fn(C.editkit_go_progress), nil))
	return err
}

// unusedCosts describes the entries that name a symbol which no text can hold under config.
func (o *Options) unusedCosts(config *C.editkit_config) (warnings []string) {
	check := func(field string, symbols ...rune) {
		for _, symbol := range symbols {
			occurs := C.int(1) // Settings that clash leave it so, and are refused by each call.
			C.editkit_symbol_occurs(config, C.uint32_t(symbol), &occurs)
			if occurs == 0 {
				warnings = append(warnings, fmt.Sprintf(
					"%s%q is never used: no text holds %#U after the encoding and the text rules",
					field, symbols, symbol))
				return
			}
		}
	}
	for symbol := range o.InsertCosts {
		check("InsertCosts", symbol)
	}
	for symbol := range o.DeleteCosts {
		check("DeleteCosts", symbol)
	}
	for pair := range o.SubstituteCosts {
		check("SubstituteCosts", pair[:]...)
	}
	for pair := range o.TransposeCosts {
		check("TransposeCosts", pair[:]...)
	}
	slices.Sort(warnings)
	return warnings
}
