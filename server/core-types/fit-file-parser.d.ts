export default class FitParser {
  constructor(options: object);
  parse(file: ArrayBuffer, done: (error: unknown, data: unknown) => void): void;
}
