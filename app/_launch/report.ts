/** Says what went wrong, over any screen. The toasts load only now. */
export async function reportFailure({ message }: Error): Promise<void> {
  const { toast, OVER_APPS } = await import('./app-toasts');
  toast.error(message, OVER_APPS);
}
