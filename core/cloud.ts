export type Cloud = "tencent" | "alibaba";

export interface Tag {
  key: string;
  value: string;
}
