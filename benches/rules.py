"""What text rules cost on texts that they need not change, against the same call without rules."""

from collections.abc import Callable
from functools import partial
from statistics import median

from contests import editkit, handle, loops, make_job
from corpora import Pairs, chinese, edited, lines, names, neighbours, prose, sample, typos
from scale import seconds
from sweep import source

RULES = {"NFC": 1, "NFKC": 2, "ignore case": 4, "ignore accents": 8, "graphemes": 16}

# Takes a config.
Job = Callable[[object], object]


def comparing(pairs: Pairs, script: bool = False) -> Job:
    job = make_job(pairs, script=script)
    job.library = handle()

    def run(config: object) -> object:
        job.config = config
        return loops.loop_editkit(job)

    return run


def finding(text: str) -> Job:
    kit, pattern, data = editkit(), text[5000:5020].encode(), text.encode()
    return lambda config: kit.results(
        "hits", kit.find, config, pattern, len(pattern), data, len(data), 2, 0
    )


def main() -> None:
    russian = source("cyrillic").lower().replace("й", "и")
    phrases = neighbours([russian[at : at + 30] for at in range(0, 200_000, 30)])
    letters = ["".join(filter(str.isalpha, line.lower())) for line in sample(chinese(), 10000)]
    jobs = {
        "distance, typos": comparing(sample(typos(), 30000)),
        "distance, names": comparing(neighbours(sample(names(), 15000))),
        "distance, lines": comparing(neighbours(sample(lines(), 10000))),
        "distance, 1,000 letters 1% apart": comparing(edited(prose(1000, 200), 0.01)),
        "distance, 30 Cyrillic letters": comparing(phrases),
        "distance, Chinese lines": comparing(neighbours(letters)),
        "script, typos": comparing(sample(typos(), 30000), script=True),
        "script, 1,000 letters 1% apart": comparing(edited(prose(1000, 200), 0.01), script=True),
        "script, 30 Cyrillic letters": comparing(phrases, script=True),
        "find, English": finding(source("english").lower()),
        "find, Cyrillic": finding(russian),
    }
    print("| call | " + " | ".join(RULES) + " |\n|---|" + "--:|" * len(RULES))
    for name, job in jobs.items():
        calls = [partial(job, editkit().config(rules=flags)) for flags in [0, *RULES.values()]]
        # Times within one round share the machine's noise, so their ratio is steady.
        rounds = ([seconds(call) for call in calls] for _ in range(41))
        columns = zip(*([time / plain for time in ruled] for plain, *ruled in rounds), strict=True)
        ratios = " | ".join(f"{median(column):.2f}" for column in columns)
        print(f"| {name} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
