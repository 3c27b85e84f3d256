"""What text rules cost on texts that they need not change, against the same call without rules."""

from functools import partial

from contests import editkit, handle, loops, make_job
from corpora import chinese, edited, lines, names, neighbours, prose, sample, typos
from scale import seconds
from sweep import source

RULES = {"NFC": 1, "NFKC": 2, "ignore case": 4, "ignore accents": 8, "graphemes": 16}


def main() -> None:
    russian = source("cyrillic").lower().replace("й", "и")
    corpora = {
        "typos": sample(typos(), 30000),
        "names": neighbours(sample(names(), 15000)),
        "lines": neighbours(sample(lines(), 10000)),
        "1,000 letters, 1% apart": edited(prose(1000, 200), 0.01),
        "Cyrillic, 30 letters": neighbours([russian[at : at + 30] for at in range(0, 200_000, 30)]),
        "Chinese lines": neighbours(
            ["".join(filter(str.isalpha, line)) for line in sample(chinese(), 10000)]
        ),
    }
    print("| texts | " + " | ".join(RULES) + " |\n|---|" + "--:|" * len(RULES))
    for name, pairs in corpora.items():
        job = make_job(pairs)
        calls = [
            partial(loops.loop_editkit, job, handle(), editkit().config(rules=flags))
            for flags in [0, *RULES.values()]
        ]
        plain, *ruled = map(
            min, zip(*([seconds(call) for call in calls] for _ in range(15)), strict=True)
        )
        print(
            f"| {name} | " + " | ".join(f"{time / plain:.2f}" for time in ruled) + " |", flush=True
        )


if __name__ == "__main__":
    main()
