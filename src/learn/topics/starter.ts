import { siteIn, withStarterSettings, hasFirstTheme } from "../../starter/starter";
import { confirmed } from "../finding";
import type { Evidence, Topic } from "../site-model";

export const isStarter = ({ root, files }: Evidence): boolean => root === "" && siteIn(files) === "starter";

export const starter: Topic = ({ files }, site) => {
  const settings = Object.entries(withStarterSettings(site, hasFirstTheme(files))).filter(
    ([name]) => !["id", "target", "url"].includes(name),
  );
  return confirmed(
    "This is Pressroom's starter, and it gets the settings that its theme relies on.",
    Object.fromEntries(settings),
  );
};
