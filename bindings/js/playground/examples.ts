export interface Example {
  title: string;
  texts: [string, string];
  /** Values of the form's controls, by name. */
  settings: Record<string, string | boolean>;
}

const lines = (...texts: string[]): string => texts.join("\n");

export const EXAMPLES: Record<"pair" | "lists", Example[]> = {
  pair: [
    { title: "Typos", texts: ["teh sillly bok", "the silky book"], settings: { metric: "osa" } },
    { title: "Textbook", texts: ["kitten", "sitting"], settings: {} },
    {
      title: "Names",
      texts: ["Whitfield, Dana", "Dana Whitfeld"],
      settings: { scorer: "names", ignoreCase: true, ignorePunctuation: true },
    },
    {
      title: "Accents",
      texts: ["Crème Brûlée", "creme brulees"],
      settings: { ignoreCase: true, ignoreAccents: true },
    },
    { title: "Emoji", texts: ["go 👩‍👩‍👧 🇫🇷", "go 👨‍👩‍👦 🇫🇮"], settings: { unit: "graphemes" } },
    {
      title: "Transcript",
      texts: ["turn the old lamp off", "turn a new lamp off right now"],
      settings: { unit: "words" },
    },
    { title: "Chinese", texts: ["莱文斯坦距离", "来文斯坦的距离"], settings: {} },
    {
      title: "DNA",
      texts: ["GATTACAGGCT", "GATCAGTGCT"],
      settings: { substitute: "4", insert: "2", delete: "2", gapOpen: "6" },
    },
    { title: "Completion", texts: ["levns", "levenshtein"], settings: { span: "prefix" } },
  ],
  lists: [
    {
      title: "Firms",
      texts: [
        lines("Northwind Traders, Inc.", "Contoso", "Mueller & Söhne", "Tailspin Toy Co", "Zenith"),
        lines(
          "Contoso Pharmaceuticals Ltd",
          "Müller und Sohne GmbH",
          "NORTHWIND TRADERS INC",
          "Southridge Traders Inc",
          "Tailspin Toys",
          "Wingtip Toys Ltd",
        ),
      ],
      settings: { scorer: "names", ignoreCase: true, ignoreAccents: true, ignorePunctuation: true },
    },
    {
      title: "Commands",
      texts: [
        lines("statsu", "comit", "chekcout", "rebsae"),
        lines("checkout", "commit", "rebase", "reset", "stash", "status"),
      ],
      settings: { metric: "osa", k: "2" },
    },
    {
      title: "Places",
      texts: [
        lines("Sao Paolo", "Масква", "北京市", "REYKJAVIK"),
        lines("São Paulo", "San Pablo", "Москва", "北京", "南京", "Reykjavík"),
      ],
      settings: { scorer: "jaro_winkler", ignoreCase: true, ignoreAccents: true },
    },
  ],
};
