// The student's files. The browser holds those that they have changed or added, and each hides
// the site's file of the same name. Nothing here replaces one without keeping it.

import { unzip, zip } from "./zip.js";

const WIDGET = "application/vnd.jupyter.widget-view+json";
const PROGRESS = ".simlab-progress-"; // a folder, in which two records merge by copying
const encode = (text) => new TextEncoder().encode(text);
export const joined = (lines) => [lines].flat().join("");
const folderOf = (path) => path.split("/").slice(0, -1).join("/");

function bytesOf({ format, content }) {
  if (format === "json") return encode(JSON.stringify(content, null, 1));
  if (format === "text") return encode(content);
  return Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
}

function modelOf(path, bytes) {
  if (!path.endsWith(".ipynb")) {
    const content = btoa(bytes.reduce((text, byte) => text + String.fromCharCode(byte), ""));
    return { type: "file", format: "base64", content };
  }
  try {
    const content = JSON.parse(new TextDecoder().decode(bytes));
    if (Array.isArray(content.cells)) return { type: "notebook", format: "json", content };
  } catch { /* the same fault */ }
  throw new Error(`${path} is not a notebook`);
}

// Notebooks are the same if the same was typed in them.
function gist(model) {
  if (model.type !== "notebook") return bytesOf(model).join();
  return JSON.stringify(model.content.cells.map((cell) => joined(cell.source)));
}

// Mends the outputs of a notebook that is on its way into storage, or out of it.
function mended(model) {
  const cells = model?.format === "json" && model.content?.cells;
  for (const output of Array.isArray(cells) ? cells.flatMap((cell) => cell.outputs ?? []) : []) {
    const { data = {} } = output;
    // No kernel outlives its page, so a stored lab must be its still, and not a dead widget.
    if ("image/png" in data || "text/html" in data) delete data[WIDGET];
    // JupyterLite would show a list of lines with commas between them.
    if (output.text) output.text = joined(output.text);
    for (const kind in data) if (/^(text|image)\//.test(kind)) data[kind] = joined(data[kind]);
  }
  return model;
}

export class Work {
  #lessons = new Map();
  #addresses = new Map();

  constructor(contents, site) {
    this.contents = contents;
    this.site = site;
    const get = contents.get.bind(contents), save = contents.save.bind(contents);
    contents.get = async (path, options) => {
      if (path.endsWith(".ipynb")) await this.lesson(path); // this renews the browser's cache
      return mended(await get(path, options));
    };
    contents.save = (path, model) => save(path, mended(model));
    const downloadUrl = contents.getDownloadUrl.bind(contents);
    contents.getDownloadUrl = async (path) => {
      const url = await downloadUrl(path);
      this.#addresses.set(url, `${site}files/${encodeURI(path)}`);
      return url;
    };
  }

  // A link to a file that the student has changed leads to a blob, which has lost its name.
  named(link) {
    return link.replace(/^blob:[^#]*/, (blob) => this.#addresses.get(blob) ?? blob);
  }

  // The site's own copy of a notebook, or null if it has none or cannot be reached.
  lesson(path) {
    const fresh = async (file) => (await fetch(this.site + file, { cache: "no-cache" })).json();
    if (!this.#lessons.has(path)) {
      this.listing ??= fresh("api/contents/all.json");
      const isListed = this.listing.then(({ content }) => content.some((f) => f.path === path));
      const lesson = isListed.then((yes) =>
        yes ? fresh(`files/${encodeURIComponent(path)}`) : null
      );
      this.#lessons.set(path, lesson.catch(() => null));
    }
    return this.#lessons.get(path);
  }

  async paths() {
    const storage = await this.contents.defaultDrive.storage, own = [];
    await storage.iterate((file, path) => void (file.type === "directory" || own.push(path)));
    return own;
  }

  #exists(path) {
    return this.contents.get(path, { content: false }).then(() => true, () => false);
  }

  // Move the student's file out of the way, to the name that `simlab --update` would give it.
  async setAside(path) {
    for (let n = 1;; n++) {
      const free = path.replace(/(\.[^./]*)?$/, (suffix) => `_mine${n > 1 ? n : ""}${suffix}`);
      if (await this.#exists(free)) continue;
      const { type, format, content } = await this.contents.get(path, { content: true });
      await this.contents.save(free, { type, format, content });
      return free;
    }
  }

  async packed(unsaved) {
    const files = new Map();
    for (const path of await this.paths()) {
      files.set(path, bytesOf(await this.contents.get(path, { content: true })));
    }
    for (const [path, content] of unsaved) {
      files.set(path, bytesOf(mended({ format: "json", content })));
    }
    return files.size ? zip(files) : null;
  }

  // Returns the paths that were brought in, and the new names of those that they displaced.
  async restore(file) {
    const files = file.name.endsWith(".ipynb")
      ? new Map([[file.name, new Uint8Array(await file.arrayBuffer())]])
      : await unzip(file);
    const models = new Map(); // all are read before any is written
    for (const [path, bytes] of files) {
      if (path.split("/").some((part) => ["", ".", ".."].includes(part))) {
        throw new Error(`${path} would be outside the course's folder`);
      }
      if (!path.startsWith("__MACOSX/")) models.set(path, modelOf(path, bytes));
    }
    const isWork = (path) => !path.startsWith(PROGRESS);
    const own = (await this.paths()).filter(isWork), kept = [];
    for (const [path, model] of models) {
      if (own.includes(path)) {
        if (gist(await this.contents.get(path, { content: true })) === gist(model)) continue;
        kept.push(await this.setAside(path));
      }
      await this.#makeFolder(folderOf(path));
      await this.contents.save(path, model);
    }
    const paths = [...models.keys()].filter(isWork);
    return { paths, kept, hasProgress: paths.length < models.size };
  }

  async #makeFolder(path) {
    if (!path || await this.#exists(path)) return;
    await this.#makeFolder(folderOf(path));
    const made = await this.contents.newUntitled({ path: folderOf(path), type: "directory" });
    await this.contents.rename(made.path, path);
  }
}
