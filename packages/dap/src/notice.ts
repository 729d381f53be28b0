/** In a notification, VS Code makes `[name](command:…)` a link that runs a command, and a guest's names may hold that. */
export const asNotice = (text: string): string => text.replaceAll("](", "] (");
