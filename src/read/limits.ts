/** Bounds that turn hostile or runaway input into `too-large`. `docs/types.md` lists them. */
export const limits = {
  fileBytes: 16 * 1024 * 1024,
  braceNesting: 200,
  listNesting: 240,
  typeNesting: 100,
  typeSteps: 100_000,
  unionMembers: 10_000,
  searchedFiles: 5_000,
} as const;
