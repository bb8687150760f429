/** The JSON that src/report/page.cpp put in the page under this id. */
export function embedded<T>(id: "summary" | "data" | "world"): T {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null") as T;
}
