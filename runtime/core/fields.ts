/** Under which an instance or a module holds a field. Generated code and the library both go by it. */
export const propertyName = (name: string): string => `$${name.replaceAll("-", "$")}`;
