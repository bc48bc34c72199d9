// What the course adds to JupyterLite: the bar, the menu "Your work", and links between lessons.

import { Bar } from "./bar.js";
import { keepPlace } from "./place.js";
import { Python } from "./python.js";
import { Saver } from "./saving.js";
import { Work } from "./work.js";

const ABOUT = "Your work is saved as you type, in this browser and nowhere else. It is lost if " +
  "the browser's data is cleared, or a private window is closed; Safari may clear it after a " +
  "week with no visit. Download it now and then, and to move to another computer.";
const NEWS = "simlab-news"; // a message for after a reload

const nameOf = (path) => path.split("/").pop();

function chosenFile() {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.accept = ".zip,.ipynb";
  return new Promise((resolve) => {
    input.onchange = () => resolve(input.files[0]);
    input.click();
  });
}

class Page {
  constructor(app, site) {
    Object.assign(this, { app, site });
    this.bar = new Bar(app.shell);
    this.work = new Work(app.serviceManager.contents, site);
    this.links = {
      "Download your work": () => app.commands.execute("simlab:download-work"),
      "All lessons": new URL("../index.html", site),
    };
  }

  addressOf(path, fragment = "") {
    return new URL(`notebooks/index.html?${new URLSearchParams({ path })}${fragment}`, this.site);
  }

  reloadSaying(text, paths) {
    sessionStorage.setItem(NEWS, JSON.stringify({ text, paths }));
    location.reload();
  }

  sayNews() {
    const { text, paths } = JSON.parse(sessionStorage.getItem(NEWS) ?? "{}");
    sessionStorage.removeItem(NEWS);
    const notebooks = paths?.filter((path) => path.endsWith(".ipynb")) ?? [];
    const links = notebooks.map((path) => [`Open ${nameOf(path)}`, this.addressOf(path)]);
    if (text) this.bar.tell("work", text, Object.fromEntries(links));
  }

  async download() {
    // If the browser's storage is full, the open notebook goes into the file as it is on screen.
    const onScreen = new Map();
    await this.saver?.save().catch(() => {
      onScreen.set(this.saver.context.path, this.saver.context.model.toJSON());
    });
    const file = await this.work.packed(onScreen);
    if (!file) {
      return this.bar.tell(
        "work",
        "You have changed nothing yet, so there is nothing to download.",
      );
    }
    const download = `simlab-work-${new Date().toLocaleDateString("sv")}.zip`; // year-month-day
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download })
      .click();
  }

  async restore() {
    const file = await chosenFile();
    await this.saver?.save();
    const { paths, kept, hasProgress } = await this.work.restore(file);
    this.saver?.stop();
    const others = kept.length ? ` What was here before is kept as ${kept.join(", ")}.` : "";
    const count = paths.length === 1 ? paths[0] : `${paths.length} files`;
    this.reloadSaying(
      `Brought in ${count}${hasProgress ? ", and your progress" : ""}.${others}`,
      file.name.endsWith(".zip") ? kept : [...paths, ...kept],
    );
  }

  async takeFreshLesson() {
    const { path } = this.saver.context;
    await this.saver.save();
    if (!(await this.work.paths()).includes(path)) return location.reload();
    const kept = await this.work.setAside(path);
    this.saver.stop();
    await this.work.contents.delete(path);
    this.reloadSaying(`This is the site's lesson. Your own copy is kept as ${kept}.`, [kept]);
  }

  addCommands() {
    const add = (name, label, action, isEnabled = () => true) => {
      const fail = (error) => this.bar.tell("work", `That did not work: ${error.message}.`);
      const execute = () => Promise.resolve(action()).catch(fail);
      this.app.commands.addCommand(`simlab:${name}`, { label, execute, isEnabled });
    };
    add("download-work", "Download All Your Work", () => this.download());
    add("restore-work", "Bring In Your Work, or a Notebook…", () => this.restore());
    const isLesson = () => Boolean(this.lesson);
    add(
      "fresh-lesson",
      "Take a Fresh Lesson, and Keep Mine",
      () => this.takeFreshLesson(),
      isLesson,
    );
    add(
      "open-files",
      "See or Upload Files",
      () => void open(new URL("tree/index.html", this.site)),
    );
    add("about-work", "Where Is My Work?", () => this.bar.tell("work", ABOUT));
  }

  // Jupyter would open the other lesson here first, and so store a copy of it.
  followLinks(panel) {
    panel.node.addEventListener("click", async (event) => {
      const link = event.target.closest(".jp-RenderedHTMLCommon a");
      if (!link || link.matches(".jp-InternalAnchorLink")) return;
      const href = this.work.named(link.href);
      const found = href.match(/\/files\/([^?#]+\.ipynb)[^#]*(#.*)?$/);
      if (!found || !href.startsWith(this.site)) return;
      event.preventDefault();
      event.stopPropagation();
      const [path, heading] = [decodeURIComponent(found[1]), found[2]];
      if (heading && link.closest(".jp-MarkdownCell") && await this.work.lesson(path)) {
        // To look up one section, the site's plain page is there at once, and needs no Python.
        const anchor = decodeURIComponent(heading).toLowerCase().match(/[a-z0-9]+/g)?.join("-");
        open(new URL(`../lessons/${path.replace(/ipynb$/, "html")}#${anchor}`, this.site));
      } else if (panel.content.widgets.at(-1).node.contains(link)) {
        await this.saver.save(); // the last cell leads on to the next lesson
        location.assign(this.addressOf(path, heading));
      } else open(this.addressOf(path, heading), "_blank", "noopener");
    }, { capture: true });
  }

  async attend(panel, channel) {
    await panel.context.ready;
    this.lesson = await this.work.lesson(panel.context.path);
    this.saver = new Saver(panel.context, Boolean(this.lesson));
    const python = new Python(panel, this.lesson, this.bar, channel, this.links);
    this.app.commands.commandExecuted.connect((_, { id }) => {
      const busy = panel.sessionContext.kernelDisplayStatus === "busy";
      if (id.includes("interrupt") && busy) python.offerRestart();
    });
    this.followLinks(panel);
    keepPlace(panel);
    const edition = panel.context.model.getMetadata("simlab_edition");
    if (this.lesson && edition !== this.lesson.metadata.simlab_edition) {
      this.bar.tell("newer", "The site has a newer version of this lesson than your copy.", {
        "Take it, and keep mine": () => this.app.commands.execute("simlab:fresh-lesson"),
      });
    }
  }
}

export function activate(app, site, channel) {
  const page = new Page(app, site);
  page.addCommands();
  page.bar.say("python", "Your work is kept in this browser only.", page.links);
  page.sayNews();
  // JupyterLite learns of its kernel by a poll, which sleeps in a tab that is not on show.
  app.started.then(() => app.serviceManager.kernelspecs.requestSpecs());
  app.shell.currentChanged.connect(() => {
    const panel = app.shell.currentWidget;
    if (panel?.content?.widgets && panel.sessionContext) page.attend(panel, channel);
  });
}
