export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const chunks = (values, size) =>
  Array.from({ length: values.length / size }, (_, index) => values.slice(index * size, (index + 1) * size));

/** To the second, as Alibaba writes a time. */
export const iso = (time) => `${new Date(time).toISOString().slice(0, 19)}Z`;
