import { expect, it } from "vitest";
import { imageUrl, localPath, productPath, withParameter } from "./urls.js";

it.each([
  "javascript:alert(1)",
  " JaVa\nScript:alert(1)",
  "data:text/html,x",
  "vbscript:x",
  "http://",
  "",
  null,
])("makes no link or image of %j", (url) => {
  expect(localPath(url)).toBeNull();
  expect(imageUrl(url, "https://shop.example/")).toBeNull();
  expect(productPath({ url, sku: "A&B" })).toBe("/_product?sku=A%26B");
});

it.each([
  ["https://shop.example/a/b.html?x=1#top", "/a/b.html?x=1"],
  ["a.html", "/a.html"],
  ["https://shop.example//other.example/x", "/other.example/x"],
  ["/.//other.example", "/other.example"],
])("keeps %s within the preview", (url, path) => expect(localPath(url)).toBe(path));

it("looks for a relative image on the shop's host", () => {
  expect(imageUrl("/media/a.jpg", "https://shop.example/de/")).toBe("https://shop.example/media/a.jpg");
  expect(imageUrl("/media/a.jpg", "https://example.com/")).toBeNull();
  expect(imageUrl("/media/a.jpg", "base")).toBeNull();
  expect(imageUrl("https://cdn.example/a.jpg", "base")).toBe("https://cdn.example/a.jpg");
});

it("changes one parameter only", () => {
  expect(withParameter("/?p=a+b&_page=2", "_page", "3")).toBe("/?p=a+b&_page=3");
  expect(withParameter("/a?_page=2", "_page", null)).toBe("/a");
});
