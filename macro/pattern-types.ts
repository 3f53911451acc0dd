export * from "ts-pattern";
