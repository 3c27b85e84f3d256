/* Each allocation of each call fails in turn, alone and with all that follow it. The call gives
 * EDITKIT_OUT_OF_MEMORY or the right answer, nothing leaks, and its handles still work.
 *
 * A call on lists may take thousands, the same few for each pair. Of those, some in the middle are left out.
 * With an argument, it takes only one job in so many. */
#include "support/heap.h"
#include "support/jobs.h"

static size_t failures, jobs, one_in = 1;

/* The allocation to refuse after this one, of about so many. */
static size_t next_of(size_t granted, size_t total) {
  enum { FIRST = 100, LAST = 30, BETWEEN = 40 };
  if (granted < FIRST || granted + LAST >= total) return granted + 1;
  size_t next = granted + (total / BETWEEN | 1);
  return next < total - LAST ? next : total - LAST;
}

static void refuse_each(Job *job) {
  if (jobs++ % one_in) return;
  /* The first run also lets glibc take what it keeps for later threads. */
  heap_refuse(SIZE_MAX, 0);
  uint64_t right = answer_of_job(job), answer;
  size_t total = heap_asked();
  reopen(job);
  size_t blocks = heap_blocks();
  for (size_t granted = 0, refused = 1; refused; granted = next_of(granted, total)) {
    for (int lasting = 0; lasting < 2; lasting++) {
      note_case("%s, after %zu allocations, lasting %d", job->name, granted, lasting);
      heap_refuse(granted, lasting ? SIZE_MAX : 1);
      editkit_status status = run_job(job, &answer);
      refused = heap_relent();
      if (status == EDITKIT_OK) {
        CHECK_EQ(answer, right);
      } else {
        CHECK(refused);
        CHECK_EQ(status, EDITKIT_OUT_OF_MEMORY);
        failures++;
      }
      /* Only lists keep anything of a call. */
      if (job->items) CHECK_EQ(answer_of_job(job), right);
      reopen(job);
      CHECK_EQ(heap_blocks(), blocks);
    }
  }
  CHECK_EQ(answer_of_job(job), right);
}

static int go_on(void *user, uint64_t done, uint64_t total) { return (void)user, done > total; }

enum { SETTERS = 6 };

static editkit_status set(editkit_config *config, int setter) {
  switch (setter) {
    case 0: return editkit_config_set_keyboard_costs(config, NULL, 0, 1);
    case 1: return editkit_config_set_insert_cost(config, 0x4E2D, 2);
    case 2: return editkit_config_set_delete_cost(config, '!', 3);
    case 3: return editkit_config_set_substitute_cost(config, 'k', 0xE9, 4);
    case 4: return editkit_config_set_transpose_cost(config, 'x', 'y', 5);
    default: return editkit_config_set_progress(config, go_on, NULL);
  }
}

/* Each cost that `set` sets changes this. */
static uint64_t probe(const editkit_config *config) {
  return editkit_distance(config, TEXT("q--!--k--xy--"), TEXT("w----é--yx--中"), EDITKIT_NO_MAX);
}

static void a_setter_that_fails_changes_nothing(int first) {
  Model model = {EDITKIT_METRIC_OSA, EDITKIT_ENCODING_UTF8, 9, 9, 9, 9, 0, {{0}}};
  size_t blocks = heap_blocks();
  editkit_config *config = config_of(model);
  for (int turn = 0; turn < SETTERS; turn++) {
    int setter = (first + turn) % SETTERS;
    uint64_t before = probe(config);
    editkit_status status = EDITKIT_OUT_OF_MEMORY;
    for (size_t granted = 0; status != EDITKIT_OK; granted++) {
      note_case("setter %d, after %zu allocations", setter, granted);
      CHECK_EQ(status, EDITKIT_OUT_OF_MEMORY);
      CHECK_EQ(probe(config), before);
      heap_refuse(granted, SIZE_MAX);
      status = set(config, setter);
      heap_relent();
    }
  }
  CHECK_EQ(probe(config), 1 + 2 + 3 + 4 + 5);
  editkit_config_free(config);
  CHECK_EQ(heap_blocks(), blocks);
}

/* `change` alters what `ask` says, and leaves it as it was if it fails. */
static void all_or_nothing(const char *name, editkit_status (*change)(editkit_config *config),
                           double (*ask)(editkit_config *config)) {
  size_t blocks = heap_blocks();
  editkit_config *config = editkit_config_new();
  double before = ask(config);
  editkit_status status = EDITKIT_OUT_OF_MEMORY;
  for (size_t granted = 0; status != EDITKIT_OK; granted++) {
    note_case("%s, after %zu allocations", name, granted);
    CHECK_EQ(status, EDITKIT_OUT_OF_MEMORY);
    CHECK(ask(config) == before);
    heap_refuse(granted, SIZE_MAX);
    status = change(config);
    heap_relent();
  }
  CHECK(ask(config) != before);
  editkit_config_free(config);
  CHECK_EQ(heap_blocks(), blocks);
}

static double codes_apart(editkit_config *config) {
  return (double)editkit_distance(config, TEXT("ACGTacgtN"), TEXT("NNNNNNNNu"), EDITKIT_NO_MAX);
}

static editkit_status count_words(editkit_config *config) {
  static const char *const names[] = {"ООО Ромашка", "ООО Берёза", "ООО Вектор Плюс", "中国 银行"};
  editkit_list *list = NULL;
  editkit_status status = editkit_list_new(config, names, NULL, COUNT(names), &list, NULL);
  if (!status) status = editkit_config_count_words(config, list);
  editkit_list_free(list);
  return status;
}

static double names_alike(editkit_config *config) {
  double score;
  CHECK_OK(editkit_config_set_scorer(config, EDITKIT_SCORER_NAMES));
  CHECK_OK(editkit_similarity(config, TEXT("ООО Ромашка"), TEXT("Ромашка"), 0, &score));
  return score;
}

int main(int argc, char **argv) {
  if (argc > 1) one_in = strtoul(argv[1], NULL, 10);
  CHECK(one_in > 0);
  heap_refuse(0, SIZE_MAX);
  CHECK(editkit_config_new() == NULL);
  heap_relent();
  for (int first = 0; first < SETTERS; first++) a_setter_that_fails_changes_nothing(first);
  all_or_nothing("IUPAC costs", editkit_config_set_iupac_costs, codes_apart);
  all_or_nothing("counts of words", count_words, names_alike);
  each_job(1, refuse_each);
  note_case("the library's allocations are the ones refused");
  CHECK(failures > 5000 / one_in);
  return 0;
}
