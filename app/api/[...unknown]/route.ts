import { route } from "@/app/api/route-handler";
import { AppError } from "@/lib/errors";

const notFound = route<{ unknown: string[] }>(async () => {
  throw new AppError("not_found", "There is no such route. docs/api.md lists them.");
});

export { notFound as DELETE, notFound as GET, notFound as PATCH, notFound as POST, notFound as PUT };
