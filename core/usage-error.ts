/** A mistake in how cdnsim was started or controlled. Its message is all that the user needs. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
