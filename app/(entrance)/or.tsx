export function Or() {
  return (
    <p className="text-muted flex items-center gap-3 text-xs before:grow before:border-t before:border-inherit after:grow after:border-t after:border-inherit">
      or
    </p>
  );
}
