/** Text, the index of a variable, parts in a row, or a choice by a variable's value. */
export type Pattern = string | number | Pattern[] | { on: number; variants: [string, Pattern][]; otherwise: Pattern };

declare const catalog: { language: string; messages: Pattern[] };
export default catalog;
