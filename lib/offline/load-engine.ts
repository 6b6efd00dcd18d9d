/** What `createModels` is handed. The engine's word lists are large, so they load with its first request. */
export const loadOfflineEngine = async () => (await import("./offline-model")).offlineModel;
