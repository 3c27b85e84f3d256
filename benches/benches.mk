# make bench         the race, the jobs and the sweep; ROWS="pair/ find/" runs only the race's rows that start so
# make bench-jobs    the jobs alone, from Python; it takes ROWS too
# make bench-chart   the race, drawn into docs/race.svg
# make bench-names   how often the best match of a name is right, and 100,000 names against a million
# make bench-scale   cycles of the long kernels, growth, peak memory, threads, large joins, completion, and the cost of text rules and IUPAC codes

.PHONY: bench bench-jobs bench-chart bench-names bench-scale lint-benches

LINT += lint-benches
SCRIPTS += benches/run benches/setup
BENCH := EDITKIT_LIB=$(abspath $(RELEASE))/libeditkit.so benches/run

bench: $(STATIC_LIB)
	$(BENCH) race $(ROWS); race=$$?; $(if $(ROWS),,$(BENCH) race --jobs || race=1; $(BENCH) race --sweep --rounds 4 &&) exit $$race

bench-jobs: $(STATIC_LIB)
	$(BENCH) race --jobs $(ROWS)

bench-chart: $(STATIC_LIB)
	$(BENCH) race --runs 3 --rounds 5 --chart docs/race.svg

bench-names: $(STATIC_LIB)
	$(BENCH) accuracy
	$(BENCH) many_names firms
	$(BENCH) many_names people

bench-scale: $(STATIC_LIB)
	$(BENCH) steps
	$(BENCH) growth
	$(BENCH) rules
	$(BENCH) searching
	$(BENCH) scale threads
	$(BENCH) scale index
	$(BENCH) scale join 100000
	$(BENCH) scale join 1000000

# The timing loops are compiled with all warnings when the peers are installed.
lint-benches:
	rustfmt --edition 2024 --check benches/symspell/src/lib.rs
