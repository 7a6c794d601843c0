/** Characters in a variable's name. */
export const MAX_NAME_LENGTH: number = 255;
/** Beyond this a polynomial's coefficients lose their meaning in double precision. */
export const MAX_POLYNOMIAL_DEGREE: number = 100;
/** Metadata travels with every view of its job, so it stays small. */
export const MAX_METADATA_BYTES: number = 16_384;
export const MAX_METADATA_NESTING: number = 32;
export const MAX_PRIORITY: number = 100;
