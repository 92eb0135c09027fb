export const PINK = '#c2185b';
export const BLUE = '#2563eb';
export const AMBER = '#d97706';
export const GREEN = '#15803d';
export const GREY = '#e4e7ee';
