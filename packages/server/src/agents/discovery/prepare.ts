import type { Catalog } from "../../catalog/catalog.js";
import { adoptTags } from "./derive/adopt-tags.js";
import { type Facets, findFacets } from "./derive/facets.js";
import { buildIndex } from "./facts/build-index.js";
import { Selector } from "./facts/selector.js";
import { indexNames } from "./names/index-names.js";

export interface Prepared {
  selector: Selector;
  facets: Facets;
}

const finished = new WeakMap<Catalog, Prepared>();
const underWay = new WeakMap<Catalog, Generator<void, Prepared>>();

function* prepare(catalog: Catalog): Generator<void, Prepared> {
  const index = yield* buildIndex(catalog);
  yield* adoptTags(index);
  const names = yield* indexNames(index);
  return { selector: new Selector(index), facets: yield* findFacets(index, names) };
}

/** Does a little of a catalog's preparation, and returns the result once there is one. Callers share the work. */
export function prepareSlice(catalog: Catalog): Prepared | null {
  const ready = finished.get(catalog);
  if (ready) return ready;
  const work = underWay.get(catalog) ?? prepare(catalog);
  underWay.delete(catalog);
  const slice = work.next();
  if (slice.done) finished.set(catalog, slice.value);
  else underWay.set(catalog, work);
  return slice.value ?? null;
}

export function prepared(catalog: Catalog): Prepared {
  for (;;) {
    const result = prepareSlice(catalog);
    if (result) return result;
  }
}
