export const searchPhrases = {};
