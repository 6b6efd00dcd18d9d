import { readUploadTask } from "@/lib/batches/read-documents";
import { readFileTask } from "@/lib/documents/read-in-worker";
import { correctTask, judgeReplyTask } from "@/lib/extraction/check-in-worker";
import { offlineAnswerTask } from "@/lib/offline/offline-model";
import { serveTasks } from "@/lib/pool/task";

/** Every task that `inWorker` may be given. */
export const answerTask = serveTasks([readFileTask, readUploadTask, judgeReplyTask, correctTask, offlineAnswerTask]);
