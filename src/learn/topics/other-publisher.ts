import { type Topic, unknown } from "../finding";
import { templateWarning } from "../publishers/digital-garden";

export const otherPublisher: Topic = ({ files }) => {
  const warning = templateWarning(files);
  return warning === undefined ? [] : unknown(warning);
};
