import type { Properties } from "../../base/values";
import { placeOfProperty } from "../../vault/note";
import { says } from "../../selection/flags";
import { findSecret, findSecretInProperty, secretProblem } from "../../selection/secrets";
import type { ParsedNote } from "../../selection/sources";
import type { RenderOutput } from "./output";

export function reportSecrets({ note, body }: ParsedNote, sent: Properties, output: RenderOutput): void {
  if (says(note, "publish-secrets", "true")) return;
  const secret = findSecret(body.text);
  if (secret)
    output.problems.push(
      secretProblem(secret, { note: note.file.path, line: note.firstLine + body.typedLine(secret.line) }),
    );
  const inName = findSecret(note.file.path);
  if (inName) output.problems.push(secretProblem(inName, { note: note.file.path }, "Its name"));
  for (const [name, value] of sent) {
    const inProperty = findSecretInProperty(name, value);
    if (inProperty) output.problems.push(secretProblem(inProperty, placeOfProperty(note, name)));
  }
}
