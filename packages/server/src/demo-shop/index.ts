import type { NativeCatalog } from "../catalog/readers/native/index.js";
import { backpacks } from "./backpacks.js";
import { jackets, socks } from "./clothing.js";
import { bikeRacks, cameraMounts, giftCards } from "./gear.js";
import { hikingBoots } from "./hiking-boots.js";
import { productTypes } from "./product-types.js";
import { runningShoes } from "./running-shoes.js";

/** A fictional outdoor shop. Its ids and URLs are those of the protocol's examples, so they work as they stand. */
export const demoCatalog: NativeCatalog = {
  version: 1,
  currency: "USD",
  language: "en",
  categories: [
    { id: 1, name: "Shoes" },
    { id: 2, name: "Running Shoes", parent: 1, url: "/running-shoes/", aliases: ["/shoes/running/"] },
    { id: 3, name: "Hiking Boots", parent: 1, url: "/hiking-boots/", aliases: ["/shoes/hiking/"] },
    { id: 4, name: "Jackets" },
    { id: 5, name: "Backpacks" },
    { id: 6, name: "Camera Mounts" },
    { id: 7, name: "Socks" },
    { id: 8, name: "Bike Racks" },
    { id: 9, name: "Gift Cards" },
  ],
  products: [runningShoes, hikingBoots, jackets, backpacks, cameraMounts, socks, bikeRacks, giftCards].flat(),
  product_types: productTypes,
  interfaces: [
    { id: 1, label: "Standard Mount", description: "Two folding prongs and a thumbscrew" },
    { id: 2, label: "Quick-Release", description: "A magnetic latch on the underside" },
    { id: 3, label: "Threaded Base", description: "A quarter-inch tripod socket" },
    { id: 4, label: "Rack Eyelets", description: "Bolt holes beside the rear axle" },
    { id: 5, label: "Thru-Axle", description: "A 12 mm rear axle that screws into the frame" },
    { id: 6, label: "Round Seatpost", description: "A round metal post, not a dropper" },
  ],
  archetypes: [
    { id: 10, name: "Action camera", makes: ["Acme", "Lumora"], interfaces: [1, 2, 3] },
    { id: 20, name: "Bicycle", makes: ["Wrenfield"], interfaces: [4, 5, 6] },
  ],
  platforms: [
    { id: 41, make: "Acme", model: "X-1000", aliases: ["Explorer"], interfaces: [1] },
    // Sold with several bases, so its owner is asked which they have.
    { id: 42, make: "Acme", model: "X-2000" },
    { id: 43, make: "Acme", model: "Pocket Mini", interfaces: [2] },
    { id: 44, make: "Lumora", model: "Vista 5", aliases: ["V5"], interfaces: [3] },
    { id: 45, make: "Lumora", model: "Vista 6", aliases: ["V6"], interfaces: [2, 3] },
    { id: 51, make: "Wrenfield", model: "Towpath", interfaces: [4, 6] },
    {
      id: 52,
      make: "Wrenfield",
      model: "Gravelle",
      variant: "Alloy",
      year_from: 2018,
      interfaces: [4, 5, 6],
    },
    { id: 53, make: "Wrenfield", model: "Gravelle", variant: "Carbon", year_from: 2021, interfaces: [5] },
  ],
};
