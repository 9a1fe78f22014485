/** Each line is one unit: its short form, then the other ways of writing it. */
const SPELLINGS = `
in inch inches " '' cal cala cale cali pouce pouces zoll
ft foot feet '
yd yard yards
mm millimeter millimeters millimetre millimetres
cm centimeter centimeters centimetre centimetres
m meter meters metre metres
oz ounce ounces
lb lbs pound pounds
g gram grams gramme grammes
kg kilo kilos kilogram kilograms
ml milliliter milliliters millilitre millilitres
l liter liters litre litres litr litry litrow litru
gal gallon gallons
qt quart quarts
v volt volts
w watt watts
kw kilowatt kilowatts
amp amps ampere amperes
hp horsepower
ga gauge
cu cubic
sq square
deg degree degrees °
pc pcs piece pieces
pk pack packs
gb gigabyte gigabytes
tb terabyte terabytes`;

const UNITS = new Map(
  SPELLINGS.trim()
    .split("\n")
    .map((line) => line.split(" "))
    .flatMap((forms) => forms.map((form) => [form, forms[0] ?? form] as const)),
);

/** The short form of the unit that a folded word names, when it follows a number. */
export function unitOf(word: string): string | undefined {
  return UNITS.get(word);
}
