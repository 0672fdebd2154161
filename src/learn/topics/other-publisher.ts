import { unknown } from "../finding";
import { templateWarning } from "../publishers/digital-garden";
import type { Topic } from "../site-model";

export const otherPublisher: Topic = ({ files }) => {
  const warning = templateWarning(files);
  return warning === undefined ? [] : unknown(warning);
};
