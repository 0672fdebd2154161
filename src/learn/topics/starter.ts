import { siteIn, withStarterSettings } from "../../starter/starter";
import type { Evidence } from "../evidence/evidence";
import { confirmed, type Topic } from "../finding";

export const isStarter = ({ root, files }: Evidence): boolean => root === "" && siteIn(files) === "starter";

export const starter: Topic = (_, site) => {
  const settings = Object.entries(withStarterSettings(site)).filter(
    ([name]) => !["id", "target", "url"].includes(name),
  );
  return confirmed(
    "This is Pressroom's starter, and it gets the settings that its theme relies on.",
    Object.fromEntries(settings),
  );
};
