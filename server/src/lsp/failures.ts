import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { InputError } from '../text/input-error';

export function requestFailure(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** Passes the user's mistakes on in their own words. The library wraps any other error as an internal one. */
export function reportingMistakes<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? requestFailure(error.message) : error;
  }
}
