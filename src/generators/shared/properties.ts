import { momentOf, readDate, stampOf } from "../../base/dates";
import { AsTyped, isEmpty, isMap, mapTexts, type Properties, textOf, textsOf, type Value } from "../../base/values";
import type { OutgoingPage, SiteFacts } from "../generator";

/** Puts a value into the form that a generator needs. Undefined drops the property. */
export type PropertyForm = (value: Value, site: SiteFacts, isMeantForSite: boolean) => Value | undefined;

export const dropped: PropertyForm = () => undefined;
export const asText: PropertyForm = (value) => textsOf(value).join(", ") || undefined;
export const asList: PropertyForm = (value) => (textsOf(value).length > 0 ? textsOf(value) : undefined);
export const asFlag: PropertyForm = (value) => /^(true|yes)$/i.test(textOf(value) ?? "");
export const asMap: PropertyForm = (value) => (isMap(value) ? value : undefined);
export const asNumber: PropertyForm = (value) =>
  /^-?\d+(\.\d+)?$/.test(textOf(value) ?? "") ? Number(textOf(value)) : undefined;

/** A day stays as it is. A time gains its seconds and its zone, without which generators lose or move it. */
export const asDate: PropertyForm = (value, { timeZone }) => {
  const date = readDate(textOf(value) ?? "");
  if (!date?.time) return date && new AsTyped(date.day);
  return new AsTyped(date.zone ? `${date.day}T${date.time}${date.zone}` : stampOf(momentOf(date, timeZone), timeZone));
};

/** For a site whose own code reads the value. A date in quotes is text to its YAML reader, and stays so. */
export const asDateIfOne: PropertyForm = (value, site) => {
  const date = asDate(value, site, false) ?? value;
  return typeof value === "string" ? textOf(date) : date;
};

/**
 * For a property that names something on the site, such as a layout, and fails the build if that is missing.
 * It is sent only when it is meant for the site, or has a value that every site knows.
 */
export function ifMeantForSite(known?: RegExp): PropertyForm {
  return (value, _, isMeantForSite) => (isMeantForSite || known?.test(textOf(value) ?? "") ? value : undefined);
}

export function each(names: string, form: PropertyForm): Record<string, PropertyForm> {
  return Object.fromEntries(names.split(" ").map((name) => [name, form]));
}

/** For generators that copy properties into a script, unescaped. A zero-width word joiner stops `</script` from ending it. */
export function safeInScript(properties: Properties): Map<string, Value> {
  const joined = (text: string): string => text.replace(/<(?=\/script|!--)/gi, "<\u2060");
  return new Map(Array.from(properties, ([name, value]) => [name, mapTexts(value, joined)]));
}

/** Obsidian's aliases are other names for a note, which generators and their plugins would take for redirects. */
const ON_EVERY_SITE = { title: asText, draft: asFlag, ...each("alias aliases permalink", dropped) };

/** `forms` has names in lower case. An empty property is dropped, since schemas refuse it. */
export function propertiesInForms(
  forms: Readonly<Record<string, PropertyForm>>,
): (page: OutgoingPage, site: SiteFacts) => Map<string, Value> {
  const formOf = new Map(Object.entries({ ...ON_EVERY_SITE, ...forms }));
  return ({ properties, runsTemplates, siteDefaults }, site) => {
    const siteProperties = new Map<string, Value>();
    for (const [name, value] of properties) {
      const key = name.toLowerCase();
      const form = formOf.get(key);
      const isExpected = siteDefaults.some((known) => known.toLowerCase() === key);
      const inForm = form && !isEmpty(value) ? form(value, site, runsTemplates || isExpected) : value;
      if (inForm !== undefined && (!isEmpty(inForm) || (isExpected && inForm !== null)))
        siteProperties.set(name, inForm);
    }
    return siteProperties;
  };
}
