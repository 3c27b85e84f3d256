// The calls that search lists.

import { K_BEST_TIES, NO_GROUP, NULL, SIZE_MAX, STATUSES } from "./abi.js";
import type { Call } from "./call.js";
import { EditkitError, arrayOf, flag, invalid, wholeNumber } from "./errors.js";
import {
  type Lists,
  type NullOptions,
  type Source,
  type SparseTexts,
  readFor,
  sourceOf,
  withLists,
} from "./list.js";
import {
  type CallOptions,
  type MaxOptions,
  type SimilarityOptions,
  minSimilarityOf,
  wideMaxOf,
} from "./options.js";
import { type FindOptions, modeOf } from "./pair.js";
import { type JoinMatch, type Match, type Site, readMatches, readSites } from "./results.js";
import { type Text, kindOfText, withBadItem } from "./texts.js";

export interface SearchOptions extends NullOptions {
  /** The most matches for a query: a number, `Infinity`, or `"ties"` for all that tie for best. */
  k?: number | "ties" | undefined;
}

export interface JoinOptions extends SearchOptions {
  /** A key for each item. Only rows with equal keys are compared; null and NaN match nothing. */
  groups?: Iterable<unknown> | undefined;
  /** The same for the queries, unless the list is joined with itself. */
  queryGroups?: Iterable<unknown> | undefined;
}

function kOf(options: SearchOptions | undefined, usual: number): number {
  const k = options?.k ?? usual;
  if (k === "ties") return K_BEST_TIES;
  return wholeNumber("k", k, Infinity) < K_BEST_TIES ? k : SIZE_MAX;
}

/** The caller's index of a text, which differs from the core's where nulls were left out. */
function rowOf({ rows }: Source, index: number): number {
  return rows?.[index] ?? index;
}

/** Runs a search for one text. `search` gets that text's address, and the place for the matches. */
function searchOne<O extends CallOptions>(
  query: Text,
  items: Source,
  options: O | undefined,
  own: readonly (keyof O)[],
  search: (lists: Lists, query: number, out: number) => number,
): Match[] {
  const body = (lists: Lists): Match[] => {
    const { call, config, writer } = lists;
    const at = writer.text(query, 0);
    const matches = readMatches(call, (out) => {
      const status = search(lists, at, out);
      if (status !== 0) writer.validate(config, query, "the query", 0);
      return status;
    });
    return matches.map(({ item, distance, similarity }) => {
      return { item: rowOf(items, item), distance, similarity };
    });
  };
  return withLists([items], readFor([items], options, own), body, kindOfText("the query", query));
}

function best<O extends CallOptions & SearchOptions>(
  name: "nearest" | "most_similar",
  [query, list]: [Text, SparseTexts],
  options: O | undefined,
  [limitName, limit]: [keyof O, number | bigint],
): Match[] {
  const k = kOf(options, 1);
  const items = sourceOf("items", list, options ?? {});
  return searchOne(query, items, options, ["k", "nulls", limitName], (lists, at, out) => {
    const { call, config, writer, open } = lists;
    const rest = [at, query.length, k, limit, out];
    if (items.prepared) return call.abi[`editkit_${name}`](config, open(items), ...rest);
    const packed = writer.pack(items);
    return writer.blaming(config, items, (badItem) =>
      call.abi[`editkit_${name}_among`](config, ...packed, ...rest, badItem),
    );
  });
}

/** The `k` items nearest to `query` (one by default), best first, then by index. */
export function nearest(
  query: Text,
  items: SparseTexts,
  options?: MaxOptions & SearchOptions,
): Match[] {
  return best("nearest", [query, items], options, ["max", wideMaxOf(options)]);
}

/** As `nearest`, but limited and ranked by the scorer. */
export function mostSimilar(
  query: Text,
  items: SparseTexts,
  options?: SimilarityOptions & SearchOptions,
): Match[] {
  return best("most_similar", [query, items], options, ["minSimilarity", minSimilarityOf(options)]);
}

export interface SuggestOptions extends CallOptions, NullOptions {
  /** So many of the first commands also match by prefix. By default all do. */
  common?: number | undefined;
}

/** "Did you mean", by Git's rule and in Git's order. The metric and costs play no part. */
export function suggest(typed: Text, commands: SparseTexts, options?: SuggestOptions): Match[] {
  const items = sourceOf("commands", commands, options ?? {});
  const first = wholeNumber("common", options?.common ?? Infinity, Infinity);
  const common = items.rows?.filter((row) => row < first).length ?? Math.min(first, SIZE_MAX);
  return searchOne(typed, items, options, ["common", "nulls"], ({ call, config, open }, at, out) =>
    call.abi.editkit_suggest(config, open(items), at, typed.length, common, out),
  );
}

/** A number for the key of each text of `source`. Equal keys get equal numbers from `ids`. */
function groupsOf(
  name: string,
  keys: unknown,
  source: Source,
  ids: Map<unknown, number>,
): number[] {
  const numbers = arrayOf(name, keys).map((key) => {
    if (key === null || key === undefined || Number.isNaN(key)) return NO_GROUP;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) ?? NO_GROUP;
  });
  if (numbers.length !== source.length) {
    const message = `${name} has ${numbers.length} keys for ${source.length} texts`;
    throw new EditkitError("LENGTH_MISMATCH", message);
  }
  return source.rows?.map((row) => numbers[row] ?? NO_GROUP) ?? numbers;
}

function writeGroups(call: Call, groups: number[] | undefined): number {
  if (!groups) return NULL;
  const at = call.room(4 * groups.length);
  new Uint32Array(call.engine.bytes.buffer, at, groups.length).set(groups);
  return at;
}

function joined<O extends CallOptions & JoinOptions>(
  name: "join" | "join_similar",
  lists: [SparseTexts, SparseTexts | null | undefined],
  options: O | undefined,
  [limitName, limit]: [keyof O, number | bigint],
): JoinMatch[] {
  const k = kOf(options, Infinity);
  const isSelf = lists[1] === null || lists[1] === undefined;
  const queries = sourceOf("queries", lists[0], options ?? {});
  const items = isSelf ? queries : sourceOf("items", lists[1], options ?? {});
  const own = ["k", "nulls", "groups", "queryGroups", limitName] as const;
  const request = readFor([queries, items], options, own);

  const { groups, queryGroups } = options ?? {};
  if ((queryGroups !== undefined) !== (groups !== undefined && !isSelf)) {
    throw invalid("two lists take both groups and queryGroups, and one list only groups");
  }
  const ids = new Map<unknown, number>();
  const ofItems = groups === undefined ? undefined : groupsOf("groups", groups, items, ids);
  const ofQueries =
    queryGroups === undefined ? undefined : groupsOf("queryGroups", queryGroups, queries, ids);

  return withLists([queries, items], request, ({ call, config, open }) => {
    const [left, right] = [isSelf ? NULL : open(queries), open(items)];
    const within = [right, writeGroups(call, ofItems), left, writeGroups(call, ofQueries)];
    const matches = readMatches(call, (out) =>
      ofItems
        ? call.abi[`editkit_${name}_within`](config, ...within, k, limit, out)
        : call.abi[`editkit_${name}`](config, right, left, k, limit, out),
    );
    for (const match of matches) {
      match.query = rowOf(queries, match.query);
      match.item = rowOf(items, match.item);
    }
    return matches;
  });
}

/**
 * `nearest` for every query, by default with all matches within `max`. With `null` for `items`, the
 * queries are joined with each other, and none matches itself.
 */
export function join(
  queries: SparseTexts,
  items?: SparseTexts | null,
  options?: MaxOptions & JoinOptions,
): JoinMatch[] {
  return joined("join", [queries, items], options, ["max", wideMaxOf(options)]);
}

/** As `join`, but limited and ranked by the scorer. */
export function joinSimilar(
  queries: SparseTexts,
  items?: SparseTexts | null,
  options?: SimilarityOptions & JoinOptions,
): JoinMatch[] {
  const least = minSimilarityOf(options);
  return joined("join_similar", [queries, items], options, ["minSimilarity", least]);
}

export interface GroupOptions extends CallOptions, NullOptions {
  /** How similar two items must be to link them. */
  minSimilarity: number;
}

/** For each item, the first item that a chain of similar pairs links it to. */
export function group(items: SparseTexts, options: GroupOptions): Uint32Array {
  if ((options as SimilarityOptions | undefined)?.minSimilarity === undefined) {
    throw new TypeError("group needs minSimilarity");
  }
  const least = minSimilarityOf(options);
  const source = sourceOf("items", items, options);
  const request = readFor([source], options, ["minSimilarity", "nulls"]);
  const count = source.rows?.length ?? source.length;
  const firsts = withLists([source], request, ({ call, config, open }) => {
    const out = call.room(4 * count);
    call.check(call.abi.editkit_group(config, open(source), least, out, count));
    return call.cells(Uint32Array, out, count);
  });
  if (!source.rows) return firsts;
  const groups = Uint32Array.from({ length: source.length }, (_, row) => row);
  firsts.forEach((first, index) => (groups[rowOf(source, index)] = rowOf(source, first)));
  return groups;
}

export interface FindManyOptions extends FindOptions, NullOptions {
  /** Searches for the reverse complement of each pattern too. */
  bothStrands?: boolean | undefined;
}

/** `find` for every pattern in every text. Sorted by text, then pattern, then strand, then end. */
export function findMany(
  patterns: SparseTexts,
  texts: Iterable<Text | null | undefined>,
  options?: FindManyOptions,
): Site[] {
  const [max, mode] = [wideMaxOf(options), modeOf(options)];
  const bothStrands = flag("bothStrands", options?.bothStrands ?? false);
  const needles = sourceOf("patterns", patterns, options ?? {});
  const hay = sourceOf("texts", texts, options ?? {});
  if (hay.prepared) throw new TypeError("findMany reads its texts once, and takes no TextList");
  const request = readFor([needles], options, ["max", "mode", "bothStrands", "nulls"]);

  return withLists([needles, hay], request, ({ call, config, writer, open }) => {
    const forward = open(needles);
    const strands = (out: number): number =>
      writer.blaming(config, needles, (badItem) =>
        call.abi.editkit_list_both_strands(forward, out, badItem),
      );
    const list = bothStrands ? call.handle("list", strands) : forward;
    const packed = writer.pack(hay);
    const patternOf = (index: number): number => (bothStrands ? index >>> 1 : index);
    const sites = readSites(call, (out) => {
      const [status, bad] = withBadItem(call, (badItem) =>
        call.abi.editkit_find_many(config, list, ...packed, max, mode, out, badItem),
      );
      if (bad === undefined) return status;
      // The offsets are right, so an invalid argument is an empty pattern.
      return STATUSES[status] === "INVALID_ARGUMENT"
        ? writer.blame(config, needles, patternOf(bad), status)
        : writer.blame(config, hay, bad, status);
    });
    for (const site of sites) {
      if (bothStrands) site.strand = site.pattern % 2 === 0 ? "+" : "-";
      site.pattern = rowOf(needles, patternOf(site.pattern));
      site.text = rowOf(hay, site.text);
    }
    return sites;
  });
}
