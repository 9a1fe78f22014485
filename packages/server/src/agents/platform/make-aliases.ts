/** Names of one make that no rule of spelling connects. A catalog adds its own with `make_aliases`. */
export const MAKE_ALIASES: readonly (readonly string[])[] = [
  ["Volkswagen", "VW", "V-Dub"],
  ["Mercedes-Benz", "Mercedes", "Merc", "Benz", "MB"],
  ["Chevrolet", "Chevy"],
  ["BMW", "Beemer", "Bimmer"],
  ["Lamborghini", "Lambo"],
  ["Jaguar", "Jag"],
  ["Harley-Davidson", "Harley", "HD"],
  ["Hewlett-Packard", "HP"],
  ["General Electric", "GE"],
];
